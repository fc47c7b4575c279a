export function byId<Kind extends Element = HTMLElement>(id: string): Kind {
  return document.querySelector(`#${id}`) as Kind;
}

/** An SVG element. Strings become text nodes, so users' text stays text. */
export function shape(
  name: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.append(...children);
  return element;
}

export function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumFractionDigits: value < 100 ? 1 : 0 });
}

export function bitrate(bits: number): string {
  if (bits >= 1e9) return `${figure(bits / 1e9)} Gbps`;
  return bits >= 1e6 || bits === 0 ? `${figure(bits / 1e6)} Mbps` : `${figure(bits / 1e3)} kbps`;
}

export function notify(text: string): void {
  byId('notice').textContent = text;
}

/** Fills a list that is shown only when there is something to choose. */
export function offer(select: HTMLSelectElement, names: string[]): void {
  select.replaceChildren(...names.map((name) => new Option(name)));
  (select.parentElement as HTMLElement).hidden = names.length < 2;
}

export function clockTime(seconds: number): string {
  const two = (value: number) => String(Math.floor(value % 60)).padStart(2, '0');
  return `${Math.floor(seconds / 3600)}:${two(seconds / 60)}:${two(seconds)}`;
}
