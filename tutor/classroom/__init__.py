"""For instructors: a different problem for each student, and marks for the working, with no student code run."""
