// A long book's page has only a link for most of its leaves. The link leads to a
// page that holds a batch of them.

import { all } from "../dom.js";

/** @type {Map<string, Promise<HTMLElement[]>>} */
const batches = new Map();

/**
 * @param {HTMLElement | undefined} leaf
 * @returns {leaf is HTMLAnchorElement}
 */
export const isLink = (leaf) => leaf instanceof HTMLAnchorElement;

/** @param {string} path */
async function fetchBatch(path) {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  return all(new DOMParser().parseFromString(await response.text(), "text/html"), ".leaf");
}

/**
 * Returns the leaf that a link stands for, or nothing if it cannot be had just now.
 * @param {HTMLAnchorElement} link
 */
export async function fetchLeaf({ pathname, dataset }) {
  if (!batches.has(pathname)) batches.set(pathname, fetchBatch(pathname));
  try {
    return (await batches.get(pathname))?.find((leaf) => leaf.dataset.page === dataset.page);
  } catch {
    batches.delete(pathname);
    return undefined;
  }
}
