"""What runs the course: worksheets, the workspace, slides, the book and homework."""
