/**
 * Delta debugging, after Zeller and Hildebrandt: takes out ever smaller runs of items while what is
 * left still fails. In the end no single item can go.
 */
export async function shrink<Item>(
  items: readonly Item[],
  stillFails: (items: readonly Item[]) => Promise<boolean>,
): Promise<readonly Item[]> {
  let kept = items;
  for (let size = kept.length; size >= 1; ) {
    const before = kept.length;
    for (let start = 0; start < kept.length; ) {
      const fewer = kept.toSpliced(start, size);
      if (await stillFails(fewer)) kept = fewer;
      else start += size;
    }
    if (size > 1 || kept.length === before) size = Math.floor(size / 2);
  }
  return kept;
}
