"""CAD files: a surface is cut with cylinders into a `Blade`, and a blade is written as a solid."""
