"""Draw a result as SVG or TikZ."""
