//! Reading the files that linguists have, and writing the ones that their tools read.
