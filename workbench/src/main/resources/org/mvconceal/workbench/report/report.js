'use strict';
const $ = id => document.getElementById(id);

$('condition').addEventListener('change', event => {
  for (const part of document.querySelectorAll('[data-condition]')) {
    part.hidden = part.dataset.condition !== event.target.value;
  }
});

for (const link of document.querySelectorAll('[data-save]')) {
  link.href = link.closest('figure').querySelector('img').src;
  link.download = link.dataset.save;
}
