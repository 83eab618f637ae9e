"""Each reader turns one form of geometry into a `Blade`."""
