"""The certificate: its model, its JSON form and its claims. Nothing here imports PARI."""
