"""Many orders at once, by reference: all or nothing, under the rules that hold for a single one."""
