"""Importance sampling: draw noise near the instantons, and weigh each failure by its rarity."""
