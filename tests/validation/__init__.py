"""Generates the tables and plots of docs/validation.md from a real daemon."""
