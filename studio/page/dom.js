// Describes elements, and patches the document to match. Text is only ever set as text.

/**
 * Attributes, and `onclick` and the like. `key` follows an element among its siblings, `ref` is
 * told of it after each patch, and `style` is an object.
 * @typedef {{ [name: `on${string}`]: ((event: any) => unknown) | undefined, [name: string]: unknown }} Props
 * @typedef {{ tag: string, props: Props, children: (Tag | string)[] }} Tag
 * @typedef {Tag | string | number | false | null | undefined} Child
 * @typedef {Child | Child[]} Content
 */

const SVG = "http://www.w3.org/2000/svg";

/** @type {WeakMap<Node, Tag>} */
const shown = new WeakMap();

/**
 * The tag may have classes, as in `button.primary`.
 * @param {string} name
 * @param {Props} props
 * @param {Content[]} content
 * @returns {Tag}
 */
export function h(name, props = {}, ...content) {
  const [tag, ...classes] = name.split(".");
  const all = [...classes, props.class].filter(Boolean).join(" ");
  return { tag, props: all ? { ...props, class: all } : props, children: flatten(content) };
}

/** @param {Content[]} content */
function flatten(content) {
  return content.flat().flatMap((child) => {
    if (child === false || child === null || child === undefined) return [];
    return [typeof child === "number" ? String(child) : child];
  });
}

/**
 * @param {Element} parent
 * @param {Content[]} content
 */
export function patch(parent, ...content) {
  /** @type {Map<string, ChildNode[]>} */
  const spare = new Map();
  for (const node of parent.childNodes) {
    // A popover that another has put here stays.
    if (node instanceof HTMLElement && node.popover && !shown.has(node)) continue;
    const kind = node instanceof Text ? "" : kindOf(shown.get(node) ?? h("?"));
    if (!spare.get(kind)?.push(node)) spare.set(kind, [node]);
  }
  const children = flatten(content);
  const nodes = children.map((child) => spare.get(kindOf(child))?.shift() ?? create(parent, child));
  // Removing first spares the others a move, which would take their focus.
  for (const node of [...spare.values()].flat()) node.remove();
  let next = parent.firstChild;
  nodes.forEach((node, index) => {
    if (node === next) next = node.nextSibling;
    else parent.insertBefore(node, next);
    update(node, children[index]);
  });
}

/** @param {Tag | string} child */
function kindOf(child) {
  if (typeof child === "string") return "";
  const { key, class: classes = "" } = child.props;
  return `${child.tag} ${key ?? String(classes).split(" ")[0]}`;
}

/**
 * @param {Element} parent
 * @param {Tag | string} child
 */
function create(parent, child) {
  if (typeof child === "string") return new Text();
  const isSvg = child.tag === "svg" || parent.namespaceURI === SVG;
  return isSvg ? document.createElementNS(SVG, child.tag) : document.createElement(child.tag);
}

/**
 * @param {ChildNode} node
 * @param {Tag | string} child
 */
function update(node, child) {
  if (typeof child === "string") {
    if (node.nodeValue !== child) node.nodeValue = child;
    return;
  }
  const [element, before] = [/** @type {HTMLElement} */ (node), shown.get(node)];
  if (before === child) return;
  shown.set(element, child);
  patch(element, child.children);
  const [old, props] = [before?.props ?? {}, child.props];
  for (const name of Object.keys({ ...old, ...props })) set(element, name, props[name], old[name]);
  if (typeof props.ref === "function") props.ref(element);
}

/**
 * @param {HTMLElement} element
 * @param {string} name
 * @param {unknown} value
 * @param {unknown} old
 */
function set(element, name, value, old) {
  if (name === "key" || name === "ref") return;
  if (name === "value" || name === "checked") {
    // What is being typed stays, unless the library has changed the value meanwhile.
    const isTyping = element === document.activeElement && "selectionStart" in element;
    if (value !== old || name === "checked" || !isTyping) Reflect.set(element, name, value ?? "");
  } else if (value === old) {
    return;
  } else if (name.startsWith("on")) {
    Reflect.set(element, name, value ?? null);
  } else if (name === "style") {
    element.removeAttribute("style");
    for (const [key, text] of Object.entries(value ?? {})) element.style.setProperty(key, text);
  } else if (typeof value === "boolean" && !name.startsWith("aria-")) {
    element.toggleAttribute(name, value);
  } else if (value === null || value === undefined) {
    element.removeAttribute(name);
  } else {
    element.setAttribute(name, String(value));
  }
}
