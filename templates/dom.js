// Small ways to find and make elements.

/** @param {string} id of an element that the page is sure to have */
export const byID = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @param {ParentNode} root
 * @param {string} selector
 */
export function all(root, selector) {
  return /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);
}

/**
 * Makes an element. Attributes and children that are absent are left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | false | undefined>} attributes
 * @param {...(Node | string | false | undefined)} children
 */
export function make(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "string") made.setAttribute(name, value);
  }
  for (const child of children) if (child) made.append(child);
  return made;
}

/**
 * Makes a button. One of the class "icon" has its label as a tooltip.
 * @param {string} className
 * @param {string} label
 * @param {() => void} act
 */
export function button(className, label, act) {
  const element = make("button", { type: "button", class: className });
  if (element.classList.contains("icon")) {
    element.title = label;
    element.setAttribute("aria-label", label);
  } else {
    element.textContent = label;
  }
  element.addEventListener("click", act);
  return element;
}

/**
 * Scrolls a box, and never the page, so that an element in it can be seen.
 * @param {Element | null | undefined} element
 * @param {Element | null | undefined} box
 */
export function reveal(element, box) {
  if (!element || !box) return;
  const [inner, outer] = [element.getBoundingClientRect(), box.getBoundingClientRect()];
  const above = inner.top < outer.top || inner.bottom > outer.bottom;
  const beside = inner.left < outer.left || inner.right > outer.right;
  box.scrollBy({
    top: above ? inner.top - outer.top - outer.height / 3 : 0,
    left: beside ? inner.left - outer.left - (outer.width - inner.width) / 2 : 0,
  });
}
