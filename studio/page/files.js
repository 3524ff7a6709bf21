// Files on their way between the user and the library.

/**
 * @param {File} file
 * @param {string} name
 * @returns {Promise<Parcel>}
 */
export function parcel(file, name = file.name) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () =>
      resolve({ name, base64: String(reader.result).split("base64,")[1] ?? "" });
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

/**
 * Opens the browser's dialogue. It gives no files if that is cancelled.
 * @param {Partial<Pick<HTMLInputElement, "accept" | "multiple" | "webkitdirectory">>} options
 * @returns {Promise<File[]>}
 */
export function chooseFiles(options) {
  const input = Object.assign(document.createElement("input"), { type: "file", ...options });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** @param {Parcel | undefined} file */
export function download(file) {
  if (!file) return;
  const text = atob(file.base64);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
