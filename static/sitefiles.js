// Fetches files of this page's own release: the worker's script, and all that goes into a package for a course system.

const index = "index.html";
const replaced = "The site has been updated since this page was opened. Reload the page, and try again.";

/** @param {string} name @returns {Promise<Uint8Array>} */
export async function releasedFile(name) {
  const response = await fetch(name);
  if (name === index ? !response.ok : !isFile(response)) throw new Error(`${name} is missing from the host`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Returns the files with which this release starts on any host. Its errors are sentences for the user.
 * @returns {Promise<Array<{name: string, bytes: Uint8Array}>>} */
export async function siteFiles() {
  const hasGzip = (name) => `${name}.gz` in release.sizes;
  const names = [index, ...Object.keys(release.sizes).filter((name) => !hasGzip(name))];
  let files;
  try {
    files = await Promise.all(names.map(async (name) => ({ name, bytes: await releasedFile(name) })));
  } catch (error) {
    if (error instanceof TypeError) throw new Error("The site cannot be reached. Go online, and try again.");
    throw new Error(`The site may have been updated: ${error.message}. Reload the page, and try again.`);
  }
  // The scripts have the version in their names, and the index has it inside.
  if (!new TextDecoder().decode(files[0].bytes).includes(release.version)) throw new Error(replaced);
  return files;
}
