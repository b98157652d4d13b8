import createTrios from '@wasm/trios-lean.js';
import { serve } from './serve.ts';

serve(createTrios);
