const CONTROL =
  'button, a, input, select, textarea, summary, [role=button], [role=tab], [role=menuitem], [role=option]';
const NO_CAPTION = '[contenteditable], textarea, select, style, script';
const MAX_CAPTION = 40;
/** Bounds the work for a click on a large part of the page. */
const MAX_TEXT_NODES = 20;

/** An element as a user would point it out: `button "Save"`. Never what was typed into it. */
export function elementName(target: Element): string {
  const element = target.closest(CONTROL) ?? target;
  const kind = element.getAttribute('role') ?? (element.localName === 'a' ? 'link' : element.localName);
  const caption = captionOf(element).replace(/\s+/g, ' ').trim();
  if (!caption) return element.id ? `${kind}#${element.id}` : kind;
  return `${kind} "${caption.length > MAX_CAPTION ? `${caption.slice(0, MAX_CAPTION - 1)}…` : caption}"`;
}

function captionOf(element: Element): string {
  const label = element.getAttribute('aria-label');
  if (label) return label;
  if (element.matches('input:is([type=submit], [type=button])')) return element.getAttribute('value') ?? '';
  if (element.matches('input, select, textarea')) {
    const [shown] = (element as HTMLInputElement).labels ?? [];
    return (
      (shown && textOf(shown)) || (element.getAttribute('placeholder') ?? element.getAttribute('name') ?? '')
    );
  }
  return (
    (element.matches('html, body, form') ? '' : textOf(element)) || (element.getAttribute('title') ?? '')
  );
}

/** An icon font spells its icons out, as in `search`. That is a name only where there is no other. */
function textOf(element: Element): string {
  return textOutside(element, `${NO_CAPTION}, [aria-hidden=true]`) || textOutside(element, NO_CAPTION);
}

function textOutside(element: Element, skipped: string): string {
  const walker = element.ownerDocument.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  let text = '';
  for (let i = 0, node; i < MAX_TEXT_NODES && text.length <= MAX_CAPTION && (node = walker.nextNode()); i++) {
    if (!node.parentElement?.closest(skipped)) text = `${text} ${node.nodeValue}`.trim();
  }
  return text;
}
