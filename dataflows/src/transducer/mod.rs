//! The hard-attention transducer of Makarov and Clematide (2018).
