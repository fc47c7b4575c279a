const UNITS = ['bps', 'kbps', 'Mbps', 'Gbps', 'Tbps'];

/** Bits a second for people to read, to three figures: `1.48 Gbps`. */
export function formatBitrate(bitsASecond: number): string {
  const rounded = Number(bitsASecond.toPrecision(3));
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log10(Math.max(1, Math.abs(rounded))) / 3));
  return `${Number((rounded / 1000 ** power).toPrecision(3))} ${UNITS[power]}`;
}
