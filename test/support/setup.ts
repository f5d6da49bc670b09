import fc from 'fast-check';

fc.configureGlobal({ seed: 20_260_101 });

// Node 20 reads these certificates at every start, and the commands that the tests start use no network.
delete process.env.NODE_EXTRA_CA_CERTS;
