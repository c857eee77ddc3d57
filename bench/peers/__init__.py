"""What a user would script on a MIP solver. Each peer runs in a process of its own."""
