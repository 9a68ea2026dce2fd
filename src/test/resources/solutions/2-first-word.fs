h@ l@, kT k8k0-( k1k0-+, i,  kdf, k@f, k+f,  kef, l!
