// The files in what was dropped or chosen, which may be a folder such as a Paratext project.

/** A folder with one of these is read as a whole, since they say how to read its books. */
const KEY = /^(settings\.xml|vref\.txt)$/i;
const OF_PROJECT = /\.(sfm|usfm|ptx|sty|txt)$|^settings\.xml$/i;
const READABLE = /\.(sfm|usfm|ptx|usx|osis|txt|flextext|eaf|conllu|textgrid|docx|odt|lift)$/i;
const COMPANION = /^([.~]|(readme|licen[cs]e|copying|copyright)\b)/i;

/** Several files, sent one after another under the name of their folder. */
export class Folder extends File {
  /**
   * @param {string} name
   * @param {File[]} files
   */
  constructor(name, files) {
    super(files, name);
    this.parts = files.map((file) => `${file.size}:${file.name}`);
  }
}

/**
 * It must be called during the drop, after which the browser takes the items away.
 * @param {DataTransfer} transfer
 */
export async function droppedFiles(transfer) {
  const items = [...transfer.items].filter((item) => item.kind === "file");
  const found = items.map((item) => {
    const entry = item.webkitGetAsEntry();
    if (!entry?.isDirectory) return item.getAsFile() ?? [];
    const folder = /** @type {FileSystemDirectoryEntry} */ (entry);
    return filesIn(folder).then((files) => worthReading(folder.name, files));
  });
  return (await Promise.all(found)).flat();
}

/** @param {File[]} files All that a chosen folder has, at any depth. */
export function inChosenFolder(files) {
  const steps = (/** @type {File} */ file) => file.webkitRelativePath.split("/");
  const topmost = files.filter((file) => steps(file).length === 2);
  return worthReading(files.map(steps).at(0)?.[0] ?? "", topmost);
}

/**
 * @param {string} name
 * @param {File[]} files Those at the folder's top level.
 */
function worthReading(name, files) {
  const isProject = files.some((file) => KEY.test(file.name));
  const wanted = files
    .filter((file) => (isProject ? OF_PROJECT : READABLE).test(file.name) && !COMPANION.test(file.name))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  if (wanted.length === 0) throw new Error(`the folder ${name} has no texts or lexicons at its top level`);
  return isProject ? [new Folder(name, wanted)] : wanted;
}

/** @param {FileSystemDirectoryEntry} folder */
async function filesIn(folder) {
  const reader = folder.createReader();
  /** @type {Promise<File>[]} */
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return Promise.all(files);
    for (const entry of /** @type {FileSystemFileEntry[]} */ (batch.filter(({ isFile }) => isFile)))
      files.push(new Promise((resolve, reject) => entry.file(resolve, reject)));
  }
}
