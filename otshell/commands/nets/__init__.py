"""These are foma's commands, which work on nets and the stack."""
