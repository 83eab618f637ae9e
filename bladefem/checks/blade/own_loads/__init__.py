"""The user's own loads. They are solved beside the rule's, and change none of its figures."""
