const CONTROL =
  'button, a, input, select, textarea, summary, [role=button], [role=tab], [role=menuitem], [role=option]';
const LABELLED = '[aria-label]:not([aria-label=""]), [alt]:not([alt=""])';
const NO_CAPTION = '[contenteditable], textarea, select, style, script';
const MAX_CAPTION = 40;
/** Bounds the work for a click on a large part of the page. */
const MAX_TEXT_NODES = 20;

/** An element as a user would point it out: `button "Save"`. Never what was typed into it. */
export function elementName(element: Element): string {
  const kind = element.getAttribute('role') ?? (element.localName === 'a' ? 'link' : element.localName);
  const caption = captionOf(element).replace(/\s+/g, ' ').trim();
  if (!caption) return element.id ? `${kind}#${element.id}` : kind;
  return `${kind} "${caption.length > MAX_CAPTION ? `${caption.slice(0, MAX_CAPTION - 1)}…` : caption}"`;
}

/** The name of the control that an element is part of, as an icon is of its button, or else its own. */
export function controlName(element: Element): string {
  return elementName(element.closest(CONTROL) ?? element);
}

function captionOf(element: Element): string {
  const label = labelOf(element);
  if (label) return label;
  if (element.matches('input:is([type=submit], [type=button])')) return element.getAttribute('value') ?? '';
  if (element.matches('input, select, textarea')) {
    const [shown] = (element as HTMLInputElement).labels ?? [];
    return (
      (shown && textOf(shown)) || (element.getAttribute('placeholder') ?? element.getAttribute('name') ?? '')
    );
  }
  const text = element.matches('html, body, form') ? '' : textOf(element);
  return text || element.getAttribute('title') || pictureLabelIn(element);
}

function labelOf(element: Element): string {
  return element.getAttribute('aria-label') || element.getAttribute('alt') || '';
}

/** A logo or an icon names the control that it is in, but not a larger part of the page. */
function pictureLabelIn(element: Element): string {
  const picture = element.matches(CONTROL) && element.querySelector(LABELLED);
  return picture ? labelOf(picture) : '';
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
