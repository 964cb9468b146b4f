"""Generates the tables and plots of docs/method/validation.md from a real daemon."""
