"""The interactive displays. Each also has a static form, for a reader with no kernel."""
