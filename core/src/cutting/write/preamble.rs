//! What a program says and sets before its first move and after its last.

use super::pen::Pen;
use crate::cutting::edge::TOLERANCE;
use crate::cutting::scene::Scene;
use crate::cutting::{Machine, Profile, Setting};
use crate::geometry::Rect;

impl Pen {
    pub fn header(&mut self, scene: &Scene) {
        let (machine, lines) = (scene.machine(), &mut self.lines);
        lines.text("(tightnest: ").text(machine.profile().name());
        lines.thousandths(", kerf ", machine.value(Setting::Kerf)).line(" mm)");
        let Rect { min, max } = scene.material;
        lines.text("(X0 Y0 is the ");
        if min.is_within(TOLERANCE) {
            lines.line("lower left corner of the material)");
        } else if (min + max).is_within(TOLERANCE) {
            lines.line("centre of the material)");
        } else {
            lines.line("origin of the sheet's drawing, not the material's corner)");
            lines.text("(the lower left corner of the material is at");
            lines.thousandths(" X", min.x).thousandths(" Y", min.y).line(")");
        }
        if machine.get(Setting::SafeHeight).is_some() {
            lines.line("(Z0 is the top of the material)");
        }
        // By this the sender counts its strokes among the pierces.
        if machine.has_marker() && machine.profile() == Profile::GrblPlasma {
            lines.line("(M8 starts the marker)");
        }
    }

    /// Also switches the tool off. An offset that the user's start text has set must be kept.
    pub fn set_modes(&mut self, machine: &Machine, keeps_offsets: bool) {
        if machine.profile() == Profile::LinuxcncPlasma {
            // As QtPlasmaC's manual has them. Its filter must meet G21 on a line before G17.
            self.lines.text("G21 G40 G49 G64 P0.1 G80 G90");
            self.lines.text(if keeps_offsets { "" } else { " G92.1" }).line(" G94 G97");
            self.lines.line("G17 G91.1").line("M52 P1").line("M68 E3 Q0");
        } else {
            self.lines.line("G21 G90 G17 G94 G40 G91.1");
        }
        self.switch_off(machine);
        if machine.has_marker() {
            self.switch_marker_off(machine);
        }
    }

    /// After the start text, which may choose the material.
    pub fn take_material_feed(&mut self, machine: &Machine) {
        if machine.value(Setting::MaterialFeed) != 0 {
            self.lines.line("F#<_hal[plasmac.cut-feed-rate]>");
            self.feed = machine.value(Setting::Feed);
        }
    }
}
