// The saved list: record ids in localStorage, and the controls that change it.
(() => {
  const KEY = "qilue.saved";
  const MOST = 200; // as in web/params/ids.py
  const all = (selector) => [...document.querySelectorAll(selector)];

  function read() {
    try {
      const ids = JSON.parse(localStorage.getItem(KEY));
      const usable = ids.filter((id) => typeof id === "string" && /^[\w.~-]{1,100}$/.test(id));
      return [...new Set(usable)].slice(0, MOST);
    } catch {
      return [];
    }
  }

  // Returns the name of the problem, if there is one.
  function write(ids) {
    if (ids.length > MOST) return "full";
    try {
      localStorage.setItem(KEY, JSON.stringify(ids));
    } catch {
      return "failed";
    }
    show();
    return "";
  }

  function show() {
    const ids = read();
    for (const button of all("[data-save]")) {
      const saved = ids.includes(button.dataset.save);
      button.textContent = saved ? button.dataset.on : button.dataset.off;
      button.setAttribute("aria-label", `${button.textContent}: ${button.dataset.name}`);
      button.setAttribute("aria-pressed", saved);
      button.hidden = false;
    }
  }

  // The server knows no list, so /saved is asked again with this browser's ids.
  function follow(list, ids) {
    const url = new URL(location.href);
    url.searchParams.delete("ids");
    if (ids.length) url.searchParams.set("ids", ids.join(" "));
    if (list.dataset.ids !== ids.join(" ")) location.replace(url);
  }

  function openList(list) {
    const listed = list.dataset.ids.split(" ").filter(Boolean);
    if (!listed.length && read().length) return follow(list, read());
    const mine = () => read().filter((id) => listed.includes(id));
    const own = mine().length === listed.length;
    for (const control of all("[data-when]")) {
      control.hidden = control.dataset.when !== (own ? "own" : "shared");
    }
    list.addEventListener("click", (event) => {
      const button = event.target.closest("button");
      const { add, drop, ask } = button?.dataset ?? {};
      if ((add ?? drop) === undefined || (ask && !confirm(ask))) return;
      const dropped = (drop ?? "").split(" ");
      const ids = [...new Set([...read(), ...(add?.split(" ") ?? [])])];
      const problem = write(ids.filter((id) => id && !dropped.includes(id)));
      if (problem) button.textContent = button.dataset[problem] ?? button.textContent;
      else if (list.dataset.ids === read().join(" ")) location.reload();
      else follow(list, read());
    });
  }

  function start() {
    show();
    all("[data-ids]").forEach(openList);
    document.addEventListener("click", (event) => {
      const button = event.target.closest("[data-save]");
      if (!button) return;
      const ids = read();
      const id = button.dataset.save;
      const problem = write(ids.includes(id) ? ids.filter((each) => each !== id) : [...ids, id]);
      if (problem) {
        button.textContent = button.dataset[problem];
        button.removeAttribute("aria-label");
      }
    });
    // Another tab, or a page that was left and come back to, may have changed the list.
    addEventListener("storage", show);
    addEventListener("pageshow", show);
  }

  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
  else start();
})();
