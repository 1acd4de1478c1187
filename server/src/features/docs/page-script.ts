/** Search and the colour switch. Without it the page still reads in full, so those two controls start hidden. */
export const PAGE_SCRIPT = `
(() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const [search, button, status] = ['aside input', 'aside button', '[role=status]'].map((each) => all(each)[0]);
  const sections = all('main section');
  const items = all('nav li').reverse();
  let texts;

  /** The list of an object's keys is left out, or the object would match whenever one of its keys does. */
  const textOf = (section) =>
    [...section.children].map((part) => (part.className === 'keys' ? '' : part.textContent)).join(' ').toLowerCase();

  function filter() {
    const words = search.value.toLowerCase().split(/\\s+/).filter(Boolean);
    texts ??= sections.map(textOf);
    const found = new Set();
    sections.forEach((section, index) => {
      section.hidden = !words.every((word) => texts[index].includes(word));
      if (!section.hidden) found.add('#' + section.id);
    });
    // Inner items come first, so an outer one can see whether any of them is left.
    for (const item of items) {
      const hasMatchBelow = item.querySelector('li:not([hidden])') !== null;
      item.hidden = !hasMatchBelow && !found.has(item.querySelector('a').getAttribute('href'));
      if (item.firstChild.tagName === 'DETAILS') item.firstChild.open = words.length > 0 && hasMatchBelow;
    }
    for (const heading of all('main > h2, nav > h2')) heading.hidden = words.length > 0;
    status.textContent = words.length ? (found.size || 'No') + (found.size === 1 ? ' match' : ' matches') : '';
  }

  function clear() {
    search.value = '';
    filter();
  }

  search.addEventListener('input', () => {
    filter();
    scrollTo(0, 0);
  });
  document.addEventListener('keydown', (event) => {
    if (event.key === 'Escape' && search.value) clear();
    if (event.key !== '/' || event.target === search) return;
    event.preventDefault();
    search.focus();
  });
  // A link must not lead to an entry that the search has hidden.
  document.addEventListener('click', (event) => {
    const href = event.target.closest('a[href^="#"]')?.getAttribute('href');
    if (href && document.getElementById(href.slice(1)).hidden) clear();
  }, true);
  button.addEventListener('click', () => {
    const isDark = getComputedStyle(document.body).colorScheme === 'dark';
    document.body.classList.toggle('light', isDark);
    document.body.classList.toggle('dark', !isDark);
  });
  search.hidden = button.hidden = false;
})();
`;
