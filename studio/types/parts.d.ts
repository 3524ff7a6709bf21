interface Asks {
  "parts.add_files": [{ files: Parcel[] }, unknown];
  "parts.add_shape": [{ words: string }, Problem[]];
}

interface View {
  parts: { items: Item[] };
}

interface Item {
  id: number;
  name: string;
  quantity: number;
  colour: string;
  picture: Picture;
}
