import { printable } from '../printable.ts';

/** Text that is already XML. A plain string never is: it is escaped wherever it goes. */
export interface Markup {
  readonly xml: string;
}

type Content = Markup | string | false | undefined | readonly Content[];

export function tag(
  name: string,
  attributes: Readonly<Record<string, string | number | undefined>>,
  ...children: readonly Content[]
): Markup {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? Number(value.toFixed(1)) : escape(value)}"`;
  });
  const inside = write(children);
  return { xml: `<${name}${written.join('')}${inside ? `>${inside}</${name}>` : '/>'}` };
}

function write(content: Content): string {
  if (!content) return '';
  if (typeof content === 'string') return escape(content);
  return 'xml' in content ? content.xml : content.map(write).join('');
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escape(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character]!);
}
