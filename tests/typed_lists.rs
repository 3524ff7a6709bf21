//! Order and stock lists give one job, however they are typed or saved, or say what is unclear.

use std::sync::Arc;

use serde_json::{Value, json};
use tightnest_host::{Input, MemoryFiles, Order};

use crate::support::jobs::svg_plate;

const ORDER: &str = "name,length,width,material,thickness,quantity,priority\n\
                     =side,1220,560,Birch,12.7,2,1\n\
                     shelf,1000,300,-Steel,1.25,12,\n";
const RACK: &str = "material,thickness,width,height,quantity,cost\n\
                    Birch,12.7,2440,1220,4,1038\n\
                    -Steel,1.25,1000,500,6,0\n";

/// The job, or the refusal.
fn job(order: &str, rack: Option<&str>) -> Result<Value, String> {
    let files =
        MemoryFiles::default().with("order.csv", order).with("rack.csv", rack.unwrap_or(""));
    let files = Arc::new(files.with("m.svg", svg_plate(30.0, 20.0)));
    let order = Order::new().add(&Input::among(files.clone(), "order.csv"), 1);
    let order = match rack {
        Some(_) => order.stock_list(&Input::among(files, "rack.csv")),
        None => order.sheet(3000.0, 3000.0),
    };
    let job = order.build().map_err(|failure| failure.to_string())?;
    Ok(serde_json::from_str(&job.to_json()).unwrap())
}

fn thickness(material: &str, cell: &str) -> Result<f64, String> {
    let job = job(&format!("length;width;material;thickness\n90;60;{material};{cell}"), None)?;
    Ok((job["items"][0]["thickness"].as_f64().unwrap() * 1e4).round() / 1e4)
}

#[test]
fn order_is_the_same_however_it_is_typed() {
    let clean = job(ORDER, Some(RACK)).unwrap();
    assert_eq!(clean["items"][0]["name"], "=side");
    assert_eq!(clean["items"][1]["thickness"], 1.25);
    for typed in [
        &*format!("```csv\n{ORDER}```\n"),
        &ORDER.replace("Birch", "Birch.\0").replace("-S", "'-S").replace('=', "'="),
        &ORDER.replace("12.7,2,1", "１２．７,2 pcs,Rush.").replace(",12,", ",x12,n/a"),
        &ORDER.replace("priority\n", "priority\n,-,-,,-,-\n"),
        "name;length;width;material;thickness;quantity;priority\n\
         =side;1.220;560;Birch;12,7;2;high\nshelf;1.000;300;-Steel;1,250;12;low",
        "Name,Length,Width,Material,Thickness,Qty,Priority\n,(cm),[m],,cm,pcs,\n\
         =side,122,0.56,Birch,1.27,2,1\nshelf,100,0.3,-Steel,1.25 mm.,12",
        "Name\tSize\tMaterial\tThickness\tQty\tPriority\n\
         =side\t122 x 56 cm\tBirch\t12.7\t2\t1\nshelf\t1000×300\t-Steel\t1.25\t12",
    ] {
        assert_eq!(job(typed, Some(RACK)).as_ref(), Ok(&clean), "{typed}");
    }
}

#[test]
fn rack_is_the_same_however_it_is_typed() {
    let clean = job(ORDER, Some(RACK)).unwrap();
    assert_eq!(
        [&clean["bins"][0]["cost"], &clean["bins"][1]["stock"]],
        [&json!(1038.0), &json!(6)]
    );
    for typed in [
        &*format!("```\n{RACK}```"),
        &RACK.replace("Birch", "birch.").replace("-S", "'-S"),
        &RACK.replace("4,1038", "４ sheets,\" $1,038.00 \"").replace("6,0", "6, $-   "),
        &RACK.replace("cost\n", "cost\n,mm,mm,mm,-,$\n"),
        "Werkstoff;Dicke;Breite;Höhe;Bestand;Kosten\n\
         Birch;12,7;2.440;1.220;4 Stk.;1.038\n-Steel;1,250;1.000;500;6;0,- EUR",
        "material;thickness;width;height;quantity;cost\n\
         Birch;12,7;2.440;1.220;4;1.038\n-Steel;1,25;1.000;500;6;0",
        "Material,Thickness,Sheet size,In stock,Price per sheet\n\
         Birch,12.7,2440x1220,4,CHF 1038\n-Steel,1.25,1 x 0.5 m,6,0",
        "Material,Thickness,Sheet length,Sheet width,On hand,Unit price\n\
         Birch,12.7,2440,1220,4,1038\n-Steel,1.25,1000,500,6,0",
    ] {
        assert_eq!(job(ORDER, Some(typed)).as_ref(), Ok(&clean), "{typed}");
    }
}

#[test]
fn thickness_is_a_length_or_a_gauge_of_its_metal() {
    for (material, cell, millimetres) in [
        ("oak", "18,0 MM", 18.0),
        ("oak", "1,8 cm", 18.0),
        ("oak", "18.000", 18.0),
        ("oak", "3/4\"", 19.05),
        ("oak", "¾ in", 19.05),
        ("oak", "1½″", 38.1),
        ("oak", "1-1/2 in.", 38.1),
        ("oak", ".125in", 3.175),
        ("Mild steel", "16 ga", 1.5189),
        ("Galv. steel", "16ga.", 1.6129),
        ("304 stainless steel", "16 Gauge", 1.5875),
        ("Aluminum 5052", "16-GA", 1.2903),
    ] {
        assert_eq!(thickness(material, cell), Ok(millimetres), "{cell}");
    }
    for (material, cell, cause) in [
        ("oak", "3/4", "a fraction of no inch"),
        ("oak", "0", "is not from 0.001 mm"),
        ("oak", "1/0 in", "is not from 0.001 mm"),
        ("oak", "04-Mar", "is not a length"),
        ("oak", "about 3", "is not a length"),
        ("oak", "n/a", "is not a length"),
        ("oak", "NaN", "is not a length"),
        ("oak", "-3", "is not a length"),
        ("oak", "#DIV/0!", "the error of a formula"),
        ("A36", "16 ga", "depends on the metal"),
        ("steel", "2 ga", "from 7 to 30"),
    ] {
        let refusal = thickness(material, cell).unwrap_err();
        assert!(refusal.contains(cause) && refusal.contains(cell), "{refusal}");
    }
}

#[test]
fn what_is_unclear_is_refused_with_its_cause() {
    for (order, cause) in [
        ("length,width,thickness\n90.5,60,\"1,250\"", "`1,250` is not from 0.001 mm to 900 mm"),
        ("length;width\n9.525;60", "`9.525` may have a decimal mark"),
        ("length;width\n1.220;22.225", "may have a decimal mark"),
        ("length,width,material\n90,60,#N/A", "`#N/A` is the error of a formula"),
        ("size,quantity\n90x60x3,1", "`90x60x3` does not have two sides"),
        ("length,width,quantity\n9,6,1\nin,in,pcs", "row 3"),
    ] {
        let refusal = job(order, None).unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn parts_that_say_too_little_take_the_one_material_that_agrees() {
    let birch = job("length,width,material\n90,60,birch", Some(RACK)).unwrap();
    assert_eq!(birch["items"][0]["thickness"], 12.7);
    let refusal = job("length,width\n90,60", Some(RACK)).unwrap_err();
    assert!(refusal.contains("parts that name no material"), "{refusal}");
}

#[test]
fn list_of_files_means_the_same_beside_other_columns_and_titles() {
    let clean = job("file,quantity\nm.svg,1", None).unwrap();
    for list in [
        "file,qty,notes,cost,customer\nm.svg,1,rush,n/a,#REF!",
        "name,qty,length,width,size\nm,1,about 3,#N/A,XL",
        "file,qty,size\nm.svg,1,XL",
        "file,qty,unit,grain\nm.svg,1,pcs,no",
        "Size,2500x1250\nfile\nm",
        "length,width\n2500,1250\nfile,qty\nm.svg,1",
        "m.svg",
    ] {
        assert_eq!(job(list, None).as_ref(), Ok(&clean), "{list}");
    }
}
