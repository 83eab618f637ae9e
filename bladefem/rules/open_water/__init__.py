"""The open-water rules that an ice propeller meets too."""
