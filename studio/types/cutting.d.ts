interface Asks {
  "cutting.choose_machine": [{ name: string }, null];
  "cutting.download_result": [Nothing, Parcel];
}
