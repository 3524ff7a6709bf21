interface Asks {
  "material.add_sheet": [{ width: string; height: string }, null];
  "material.set_spacing": [{ length: string }, null];
}

interface View {
  material: { units: "mm" | "in" | null; spacing: number };
}
