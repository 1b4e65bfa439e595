"""Steps, layers and scenes: plain immutable data between the methods and the painters."""
