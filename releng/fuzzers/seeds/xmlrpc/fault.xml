<methodResponse><fault><value><struct><member><name>faultCode</name><value><int>-1</int></value></member></struct></value></fault></methodResponse>
