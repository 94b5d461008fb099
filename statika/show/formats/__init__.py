"""Renderers: a document as HTML, Markdown or LaTeX, and a drawing as SVG, TikZ or matplotlib."""
