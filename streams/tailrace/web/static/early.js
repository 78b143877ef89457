// Holds a form that is sent before forms.js has loaded, which would skip its confirmation and
// leave the page. This is no module, so that it runs before anything can be clicked.
{
  let held;
  const hold = (event) => {
    event.preventDefault();
    held = event;
  };
  document.addEventListener("submit", hold);
  document.addEventListener("DOMContentLoaded", () => {
    document.removeEventListener("submit", hold);
    held?.target.requestSubmit(held.submitter);
  });
}
