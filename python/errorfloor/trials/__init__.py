"""The loop that both searches share: run many quick trials, and finish the best of them."""
