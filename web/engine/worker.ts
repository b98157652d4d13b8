import createTrios from '@wasm/trios.js';
import { serve } from './serve.ts';

serve(createTrios);
