// An import answers only when every row is done, so the form says meanwhile that it is at work.
document.addEventListener("submit", ({ target: form }) => {
  if (form.enctype !== "multipart/form-data" || form.querySelector("progress")) return;
  const status = document.createElement("p");
  const bar = document.createElement("progress");
  bar.setAttribute("aria-label", "Reading the file");
  status.setAttribute("role", "status");
  status.append(bar, " Going through the rows…");
  form.append(status);
});
