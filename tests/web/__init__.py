"""The web page, in headless Chromium against a real daemon."""
