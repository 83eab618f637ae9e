"""The rule equations, as pure functions whose arguments are the rule's own symbols."""
