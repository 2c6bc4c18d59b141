"""The questions of each exercise set: `set_02.QUESTIONS` belongs to lesson 02."""
