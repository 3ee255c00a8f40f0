// Small ways to find and make the elements of the work page.

/**
 * @param {ParentNode} root
 * @param {string} selector
 */
export function all(root, selector) {
  return /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * Makes a button. One of the class "icon" has its label as a tooltip.
 * @param {string} className
 * @param {string} label
 * @param {() => void} act
 */
export function button(className, label, act) {
  const element = make("button", className);
  element.type = "button";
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
