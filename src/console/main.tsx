document.body.textContent = 'yangway';
