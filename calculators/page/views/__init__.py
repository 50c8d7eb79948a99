"""What the templates are given: the form's controls, and the parts of the answer."""
