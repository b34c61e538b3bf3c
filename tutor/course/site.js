// Code, tables and formulas scroll sideways on a phone, so the keyboard must reach them too.
for (const wide of document.querySelectorAll("article pre, article .table-wrapper, article .math-wrapper")) wide.tabIndex = 0;
