"""Fund sizing: each default fund, and each member's contribution, from stress losses and margins."""
