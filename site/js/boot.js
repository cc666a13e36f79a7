// Runs before the first paint of every page, so that it never flashes in the wrong theme or layout.
{
  const root = document.documentElement;
  try {
    const theme = localStorage.getItem("edem.theme");
    if (theme === "light" || theme === "dark") root.dataset.theme = theme;
  } catch {
    // Storage is blocked: follow the system's theme.
  }
  if (new URLSearchParams(location.search).get("embed") === "1") root.dataset.embed = "";

  // The loader reports its own troubles, but not that it never arrived.
  /** @param {Event} event */
  const offerRetry = (event) => {
    const [problem, retry] = ["loading-problem", "loading-retry"].map((id) => document.getElementById(id));
    if (!(event.target instanceof HTMLScriptElement) || !problem || !retry) return;
    problem.textContent = "The simulator could not be downloaded. Check your connection.";
    retry.hidden = false;
    retry.onclick = () => location.reload();
  };
  addEventListener("error", offerRetry, true);
}
