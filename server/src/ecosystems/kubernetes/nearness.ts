function sharedFolderLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.lastIndexOf('/', length - 1);
}

/** Sorts first the URIs that share the most folders with this one. */
export const nearestTo =
  (uri: string) =>
  (a: string, b: string): number =>
    sharedFolderLength(uri, b) - sharedFolderLength(uri, a);
