from .bank import bank_day as bank_day
from .bank import bank_true_wait as bank_true_wait
from .call_centre import able_baker as able_baker
from .communications import communications_system as communications_system
from .fifo import trace_queue as trace_queue
from .mm1 import mm1_expected_waits as mm1_expected_waits
from .mm1 import mm1_true_wait as mm1_true_wait
from .mm1 import mm1_waits as mm1_waits
